<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weft</groupId>
    <artifactId>weft-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>weft-checks</artifactId>
  <description>Tests of the project as a whole. Not published.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <core.maxBytes>700000</core.maxBytes>
    <!-- These tests mostly run the compiler, and end before the optimising JIT could pay off. -->
    <tests.jvmArgs>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</tests.jvmArgs>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-web</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-json</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-metrics</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-redis</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Code in the docs uses these two. -->
    <dependency>
      <groupId>gg.jte</groupId>
      <artifactId>jte</artifactId>
      <version>3.2.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
      <version>1.18.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <!-- Not a test, because "mvn test" makes no jars. -->
            <id>core-size</id>
            <phase>verify</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <resources id="core">
                  <file file="${dev.weft:weft-bytes:jar}"/>
                  <file file="${dev.weft:weft-protocol:jar}"/>
                  <file file="${dev.weft:weft-server:jar}"/>
                  <file file="${dev.weft:weft-web:jar}"/>
                </resources>
                <length property="core.bytes">
                  <resources refid="core"/>
                </length>
                <property name="core.size" value="The core jars have ${core.bytes} bytes, and must stay under ${core.maxBytes}."/>
                <echo level="info" message="${core.size}"/>
                <fail message="${core.size}">
                  <condition>
                    <length when="ge" length="${core.maxBytes}">
                      <resources refid="core"/>
                    </length>
                  </condition>
                </fail>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
