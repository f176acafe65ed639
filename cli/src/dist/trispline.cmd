@echo off
rem Runs trispline on any Java runtime of version 17 or later. JAVA_OPTS go to the JVM.
setlocal DisableDelayedExpansion
set "jar=%~dp0lib\trispline.jar"
set "options=%~dp0lib\jvm.options"
set "cache=%LOCALAPPDATA%\trispline"
if defined TRISPLINE_CACHE set "cache=%TRISPLINE_CACHE%"

set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto found
echo error: Java was not found: install version 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:found
rem Loading classes from an archive halves the start-up time; a JVM that cannot use it ignores it. An archive suits one
rem jar and one Java, so its name follows from their sizes and times.
for %%a in ("%jar%") do for %%b in ("%java%") do set "key=%%~za-%%~ta-%%~tb"
set "key=%key:/=%"
set "key=%key::=%"
set "archive=%cache%\classes-%key: =%.jsa"
rem Asking takes time, and a Java that has made an archive is new enough.
if exist "%archive%" goto checked
"%java%" -version 2>&1 | findstr /r /c:"version .[1-9][^0-9]" /c:"version .1[0-6][^0-9]" >nul || goto checked
echo error: this Java is too old: install version 17 or later, or set JAVA_HOME to it. 1>&2
exit /b 1

:checked
if not exist "%archive%" call :archive >nul 2>&1 <nul
set "shared=-Xshare:auto"
if exist "%archive%" for %%a in ("%archive%") do if %%~za gtr 0 set "shared=-XX:SharedArchiveFile=%archive%"
if exist "%archive%.jar" set "jar=%archive%.jar"

rem The JVM refuses two collectors, so ours gives way to one that the user names.
set "collector="
set "named="
for %%v in (JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%v set "named=yes"
if defined named set | findstr /r "^[_JDK]*JAVA_[A-Z_]*=.*+Use[SGZE][a-z1]*GC" >nul && set "collector=-XX:-UseParallelGC"

"%java%" "@%options%" "%shared%" %collector% %JAVA_OPTS% -jar "%jar%" %*
exit /b %ERRORLEVEL%

:archive
setlocal
for %%v in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do set "%%v="
mkdir "%cache%"
set "draft=%archive%.%RANDOM%"
type nul >"%draft%.list" || exit /b
rem Java 17 archives nothing from a jar with a space in its path, as in Program Files, so a copy stands in.
copy /y "%jar%" "%draft%" && move /y "%draft%" "%archive%.jar" && set "jar=%archive%.jar"
"%java%" "@%options%" "-XX:DumpLoadedClassList=%draft%.list" -cp "%jar%" org.trispline.cli.WarmUp
"%java%" "@%options%" -Xshare:dump "-XX:SharedClassListFile=%draft%.list" "-XX:SharedArchiveFile=%draft%" -cp "%jar%"
rem An archive that cannot be made is left empty, so that it is not tried again.
if not exist "%draft%" type nul >"%draft%"
move /y "%draft%" "%archive%"
del "%draft%.list"
exit /b
