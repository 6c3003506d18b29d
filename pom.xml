<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.weft</groupId>
  <artifactId>weft-parent</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <name>Weft</name>
  <description>An HTTP server for Java: plain blocking handlers, with an event loop's speed and memory.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>bom</module>
    <module>bytes</module>
    <module>protocol</module>
    <module>server</module>
    <module>web</module>
    <module>extras/json</module>
    <module>extras/metrics</module>
    <module>extras/redis</module>
    <module>cli</module>
    <module>examples/basics</module>
    <module>examples/todo</module>
    <module>examples/chat</module>
    <module>bench/app</module>
    <module>bench/load</module>
    <module>bench/micro</module>
    <module>bench/peers</module>
    <module>checks/rules</module>
    <module>checks/conformance</module>
    <module>checks/fuzz</module>
  </modules>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <!-- With the names of locals and parameters, a NullPointerException says which argument was null. -->
    <maven.compiler.debuglevel>source,lines,vars</maven.compiler.debuglevel>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <!-- The core modules set this to "inline": joining strings without invokedynamic makes them start sooner. -->
    <javac.concat>indyWithConstants</javac.concat>
    <!-- JUnit tags: tests tagged "interop" or "soak" run in the profile of that name, and only there. -->
    <tests.tags>!interop &amp; !soak</tests.tags>
    <tests.jvmArgs/>
    <!-- Outside test data, which only interop tests read. -->
    <weft.shared>${maven.multiModuleProjectDirectory}/../shared</weft.shared>
    <errorprone>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/target/.*</errorprone>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.weft</groupId>
        <artifactId>weft-bytes</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.weft</groupId>
        <artifactId>weft-protocol</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.weft</groupId>
        <artifactId>weft-server</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.weft</groupId>
        <artifactId>weft-web</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.weft</groupId>
        <artifactId>weft-json</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.weft</groupId>
        <artifactId>weft-metrics</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.weft</groupId>
        <artifactId>weft-redis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>tools.jackson.core</groupId>
        <artifactId>jackson-databind</artifactId>
        <version>3.3.0</version>
      </dependency>
      <dependency>
        <groupId>com.squareup.okhttp3</groupId>
        <artifactId>okhttp-tls</artifactId>
        <version>5.5.1</version>
        <scope>test</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.1.0</version>
        </plugin>
        <plugin>
          <!-- A module that names this plugin and sets mainClass also builds target/${runnable}.jar. -->
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
          <executions>
            <execution>
              <goals>
                <goal>shade</goal>
              </goals>
              <configuration>
                <outputFile>${project.build.directory}/${runnable}.jar</outputFile>
                <createDependencyReducedPom>false</createDependencyReducedPom>
                <filters>
                  <filter>
                    <artifact>*:*</artifact>
                    <excludes>
                      <exclude>**/module-info.class</exclude>
                      <exclude>META-INF/MANIFEST.MF</exclude>
                      <exclude>META-INF/io.netty.versions.properties</exclude>
                    </excludes>
                  </filter>
                </filters>
                <transformers>
                  <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                    <mainClass>${mainClass}</mainClass>
                  </transformer>
                </transformers>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <!-- Finds a JDK 25 when Maven itself runs on an older one. -->
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.3.0</version>
        <executions>
          <execution>
            <goals>
              <goal>select-jdk-toolchain</goal>
            </goals>
            <configuration>
              <version>[25,)</version>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-XDstringConcat=${javac.concat}</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <groups>${tests.tags}</groups>
          <argLine>${tests.jvmArgs}</argLine>
          <systemPropertyVariables>
            <weft.root>${maven.multiModuleProjectDirectory}</weft.root>
            <weft.shared>${weft.shared}</weft.shared>
            <junit.jupiter.execution.timeout.default>120s</junit.jupiter.execution.timeout.default>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- The modules that have a descriptor are the ones that users get. -->
      <id>published</id>
      <activation>
        <file>
          <exists>src/main/java/module-info.java</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <configuration>
              <!-- Given this file, the plugin calls the jar tool of Maven's own JDK, and an old one cannot read it. -->
              <excludes>
                <exclude>module-info.class</exclude>
              </excludes>
              <archive>
                <addMavenDescriptor>false</addMavenDescriptor>
              </archive>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <!-- Adds module-info.class, which the jar plugin was told to leave out. -->
                <id>repack</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="jar" value="${project.build.directory}/${project.build.finalName}.jar"/>
                    <move file="${jar}" tofile="${jar}.loose"/>
                    <!-- The plugin's manifest would say which JDK ran Maven. -->
                    <echo file="${project.build.directory}/MANIFEST.MF"
                          message="Manifest-Version: 1.0&#10;Implementation-Version: ${project.version}&#10;"/>
                    <!-- A zip holds local times, and only in this format does Ant read one as local. -->
                    <zip destfile="${jar}" filesonly="true" encoding="UTF-8" zip64Mode="never"
                         modificationtime="01/01/2026 12:00 AM">
                      <zipfileset file="${project.build.directory}/MANIFEST.MF" prefix="META-INF" filemode="644"/>
                      <zipfileset src="${jar}.loose" excludes="META-INF/MANIFEST.MF,module-info.class" filemode="644"/>
                      <zipfileset file="${project.build.outputDirectory}/module-info.class" filemode="644"/>
                    </zip>
                    <delete file="${jar}.loose"/>
                  </target>
                </configuration>
              </execution>
              <execution>
                <id>javadoc-paths</id>
                <phase>install</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <exportAntProperties>true</exportAntProperties>
                  <target>
                    <pathconvert property="javadoc.modulePath" refid="maven.compile.classpath" dirsep="/"/>
                    <pathconvert property="javadoc.descriptor" dirsep="/">
                      <file file="${project.build.sourceDirectory}/module-info.java"/>
                    </pathconvert>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- Sources and Javadoc wait for the install phase, so that verify does not pay for them. -->
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <phase>install</phase>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <!-- "missing" would ask for tags that only repeat a name. A test in checks/rules asks for the comments. -->
              <doclint>all,-missing</doclint>
              <!-- The plugin would read descriptors with Maven's own JDK, so the options below describe the module. -->
              <legacyMode>true</legacyMode>
              <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
              <quiet>true</quiet>
              <notimestamp>true</notimestamp>
              <locale>en_US</locale>
              <bottom>Apache License 2.0</bottom>
              <detectJavaApiLink>false</detectJavaApiLink>
              <detectOfflineLinks>false</detectOfflineLinks>
              <additionalOptions>
                <option>--module-path '${javadoc.modulePath}'</option>
                <option>'${javadoc.descriptor}'</option>
                <option>--no-fonts</option>
              </additionalOptions>
              <additionalJOptions>
                <option>-J-XX:TieredStopAtLevel=1</option>
              </additionalJOptions>
            </configuration>
            <executions>
              <execution>
                <phase>install</phase>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-install-plugin</artifactId>
            <executions>
              <execution>
                <!-- This one would run before the two above. -->
                <id>default-install</id>
                <phase>none</phase>
              </execution>
              <execution>
                <id>install-last</id>
                <goals>
                  <goal>install</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <!-- Each compilation then has a JVM of its own, which ends before the optimising JIT could pay off. -->
      <id>maven-on-older-jdk</id>
      <activation>
        <jdk>(,25)</jdk>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-J-XX:TieredStopAtLevel=1</arg>
                <arg>-J-XX:+UseSerialGC</arg>
              </compilerArgs>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>interop</id>
      <properties>
        <tests.tags>interop</tests.tags>
      </properties>
      <modules>
        <module>checks/kotlin</module>
      </modules>
    </profile>

    <profile>
      <id>soak</id>
      <properties>
        <tests.tags>soak</tests.tags>
        <tests.jvmArgs>-Xmx128m</tests.jvmArgs>
      </properties>
    </profile>

    <profile>
      <!-- These tools run inside Maven's own JVM and hook into its compiler, so they need Maven on JDK 25. -->
      <id>lint</id>
      <activation>
        <jdk>[25,26)</jdk>
      </activation>
      <properties>
        <maven.javadoc.failOnWarnings>true</maven.javadoc.failOnWarnings>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <palantirJavaFormat>
                  <version>2.103.0</version>
                </palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs>
                <!-- "exports" would make users' modules require JSpecify, which only our own compiler needs. -->
                <arg>-Xlint:all,-processing,-exports</arg>
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xdoclint:all/protected,-missing</arg>
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.weft -XepOpt:NullAway:JSpecifyMode=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=dev.weft</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
