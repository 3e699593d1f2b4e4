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
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
    </dependency>
  </dependencies>
</project>
