<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mindose</groupId>
    <artifactId>mindose-plugins</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>outcome-errors</artifactId>
</project>
