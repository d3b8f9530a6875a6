<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>espalier</groupId>
    <artifactId>parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>netlist</artifactId>
  <description>Bit-vector values, the intermediate representation, passes and checks</description>

  <properties>
    <module.name>espalier.netlist</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>espalier</groupId>
      <artifactId>support</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Lets IDEs and Error Prone flag a dropped result in users' code. -->
    <dependency>
      <groupId>com.google.errorprone</groupId>
      <artifactId>error_prone_annotations</artifactId>
      <version>2.41.0</version>
    </dependency>
  </dependencies>
</project>
