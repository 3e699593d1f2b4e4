<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mindose</groupId>
    <artifactId>mindose</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>mindose-plugins</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>delta-constant</module>
    <module>delta-linear</module>
    <module>delta-affine</module>
    <module>delta-sigmoid</module>
    <module>delta-affine-sigmoid</module>
    <module>gamma-constant</module>
    <module>gamma-inverse</module>
    <module>gamma-affine</module>
    <module>colonies-multinomial</module>
    <module>vaf-gaussian</module>
    <module>delta-general</module>
    <module>gamma-general</module>
    <module>colonies-dirichlet-multinomial</module>
    <module>vaf-student</module>
    <module>vaf-logit</module>
    <module>outcome-errors</module>
    <module>dynamics-niche</module>
    <module>dynamics-drift</module>
    <module>extras/delta-emax</module>
    <module>extras/delta-hill</module>
    <module>extras/delta-exponential</module>
    <module>extras/delta-threshold</module>
    <module>extras/vaf-beta-binomial</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.mindose</groupId>
      <artifactId>mindose-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <!-- mindose lends this library to every plugin. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <resources>
      <resource><directory>main/resources</directory></resource>
      <!-- What 'plugins new' copies as a starting point. -->
      <resource>
        <directory>main/java/org/mindose/plugins</directory>
        <targetPath>META-INF/sources</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Plugin-Id>${project.artifactId}</Plugin-Id>
              <!-- Stored results name this version, so it does not follow the product's. -->
              <Plugin-Version>1.0.0</Plugin-Version>
              <Plugin-Provider>mindose</Plugin-Provider>
              <Plugin-Requires>1.3.0</Plugin-Requires>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
