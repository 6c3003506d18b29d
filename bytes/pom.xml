<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weft</groupId>
    <artifactId>weft-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>weft-bytes</artifactId>
  <description>Byte views, builders, I/O vectors and mapped files.</description>

  <properties>
    <javac.concat>inline</javac.concat>
    <tests.jvmArgs>--enable-native-access=ALL-UNNAMED</tests.jvmArgs>
  </properties>
</project>
