<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mindose</groupId>
    <artifactId>mindose</artifactId>
    <version>${revision}</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>mindose-api</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.pf4j</groupId>
      <artifactId>pf4j</artifactId>
      <version>${pf4j.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>mindose-api</finalName>
  </build>

  <profiles>
    <!-- Fails if a plugin written against the released API would stop compiling or linking. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion><file><path>${project.basedir}/released/mindose-api-1.2.0.jar</path></file></oldVersion>
              <newVersion><file><path>${project.build.directory}/mindose-api.jar</path></file></newVersion>
              <parameter>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <!-- CHANGELOG.md has the upgrade step for each of these. -->
                <excludes>
                  <exclude>org.mindose.api.Batch</exclude>
                  <exclude>org.mindose.api.Shape#values(double,double[][],org.mindose.api.Constants,org.mindose.api.Batch,double[])</exclude>
                  <exclude>org.mindose.api.Likelihood#addLogs(org.mindose.api.FractionArrays,double[],org.mindose.api.Batch,double[])</exclude>
                  <exclude>org.mindose.api.Treatment#Treatment(java.util.List,double[],double[],double,double[])</exclude>
                  <exclude>org.mindose.api.Dynamics#script()</exclude>
                  <exclude>org.mindose.api.Variation$Scope#CHANCE</exclude>
                  <exclude>org.mindose.api.Variation$Scope#SIZE_OF_CHANCE</exclude>
                </excludes>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals><goal>cmp</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
