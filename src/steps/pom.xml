<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mindose</groupId>
    <artifactId>mindose</artifactId>
    <version>${revision}</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>mindose-steps</artifactId>
  <description>The steps of the analysis, each a function from files to files.</description>

  <dependencies>
    <dependency>
      <groupId>org.mindose</groupId>
      <artifactId>mindose-loader</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mindose</groupId>
      <artifactId>mindose-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.jimfs</groupId>
      <artifactId>jimfs</artifactId>
    </dependency>
  </dependencies>
</project>
