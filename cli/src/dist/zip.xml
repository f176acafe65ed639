<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs what a user needs. Paths are those of the sources, so the manual's commands hold in both places. -->
<project default="zip">
  <target name="zip">
    <property name="top" value="trispline-${project.version}"/>
    <property name="target" location="${project.build.directory}"/>
    <property name="root" location="${target}/../.."/>
    <property name="dist" location="${root}/cli/src/dist"/>

    <java jar="${target}/trispline.jar" fork="true" failonerror="true" output="${target}/trispline.bash" logError="true">
      <arg value="--completion"/>
    </java>
    <fixcrlf file="${target}/trispline.bash" eol="lf"/>
    <fixcrlf file="${dist}/trispline.cmd" destdir="${target}" eol="crlf"/>

    <delete file="${target}/${top}.zip"/>
    <zip destfile="${target}/${top}.zip" modificationtime="2026-01-01T00:00:00">
      <zipfileset file="${dist}/trispline" prefix="${top}" filemode="755"/>
      <zipfileset file="${target}/trispline.cmd" prefix="${top}"/>
      <zipfileset file="${target}/trispline.jar" prefix="${top}/lib"/>
      <zipfileset dir="${dist}/lib" prefix="${top}/lib"/>
      <zipfileset file="${target}/trispline.bash" prefix="${top}/completion"/>
      <zipfileset dir="${root}" prefix="${top}" excludes="**/target/**,**/src/test/**,**/.jqwik-database"
                  includes="README.md,CHANGELOG.md,LICENSE,NOTICE,docs/**,examples/**,meshes/samples/**"/>
      <zipfileset dir="${dist}/licences" prefix="${top}/licences"/>
      <zipfileset src="${org.apache.commons:commons-math3:jar}" prefix="${top}/licences/commons-math"
                  includes="META-INF/LICENSE*,META-INF/NOTICE*"/>
      <zipfileset src="${com.fasterxml.jackson.core:jackson-core:jar}" prefix="${top}/licences/jackson"
                  includes="META-INF/*LICENSE,META-INF/NOTICE"/>
      <zipfileset src="${commons-io:commons-io:jar}" prefix="${top}/licences/commons-io"
                  includes="META-INF/LICENSE*,META-INF/NOTICE*"/>
      <zipfileset src="${de.siegmar:fastcsv:jar}" prefix="${top}/licences/fastcsv" includes="META-INF/LICENSE*"/>
      <zipfileset src="${org.checkerframework:checker-qual:jar}" prefix="${top}/licences/checker-qual"
                  includes="META-INF/LICENSE*"/>
    </zip>
  </target>
</project>
