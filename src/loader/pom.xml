<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mindose</groupId>
    <artifactId>mindose</artifactId>
    <version>${revision}</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>mindose-loader</artifactId>
  <description>Loads and checks plugins, and starts new ones.</description>

  <dependencies>
    <dependency>
      <groupId>org.mindose</groupId>
      <artifactId>mindose-input</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mindose</groupId>
      <artifactId>mindose-store</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
