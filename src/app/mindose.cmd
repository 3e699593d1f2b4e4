@echo off
rem The command line on Windows. It belongs beside mindose.jar; MINDOSE_JAVA_OPTS reaches the JVM.
setlocal
set "MINDOSE_JAVA=java"
if defined JAVA_HOME set "MINDOSE_JAVA=%JAVA_HOME%\bin\java.exe"
"%MINDOSE_JAVA%" -jar "%~dp0mindose.jar" %*
exit /b %ERRORLEVEL%
