@echo off
rem Runs qmesh from its unpacked archive.
setlocal
for %%F in ("%~dp0..") do set "QMESH_HOME=%%~fF"
set "QMESH_JAVA=java"
if defined JAVA_HOME set "QMESH_JAVA=%JAVA_HOME%\bin\java.exe"
"%QMESH_JAVA%" "@%QMESH_HOME%\lib\jvm.options" "-Dqmesh.home=%QMESH_HOME%" %QMESH_JAVA_OPTS% -cp "%QMESH_HOME%\lib\qmesh.jar;%QMESH_HOME%\lib\dependencies\*" qmesh.cli.Main %*
exit /b %ERRORLEVEL%
