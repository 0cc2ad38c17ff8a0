@echo off
rem Builds everything and runs the tests. Arguments go to xunit, such as: -class *Hierarchy*
rem Tests that need a program which is not on PATH skip, and say so.
setlocal
set DOTNET_NOLOGO=1
set DOTNET_CLI_TELEMETRY_OPTOUT=1
dotnet --version >nul 2>nul
if errorlevel 1 goto no_dotnet

set passed=0
set failed=0
set skipped=0
set "root=%~dp0"
set "log=%TEMP%\engine-tests-%RANDOM%.log"
dotnet build "%root%Engine.sln" -c Release -v quiet
if not "%errorlevel%"=="0" goto no_build

rem A subroutine has arguments of its own, so the script's wait in a variable.
set arguments=%*
if defined ENGINE_TEST_DATA for %%D in ("%ENGINE_TEST_DATA%") do set "ENGINE_TEST_DATA=%%~fD"
cd /d "%root%tests"
for /d %%P in (*.Tests) do call :run_project "%%~nxP"
del "%log%"

:report
echo %passed% passed, %failed% failed, %skipped% skipped
if not %failed%==0 exit /b 1
if %passed%==0 exit /b 1
exit /b 0

:no_dotnet
echo Engine needs the .NET 10 SDK: https://dotnet.microsoft.com/download 1>&2
exit /b 1

:no_build
set failed=1
goto report

:run_project
dotnet "%root%tests\%~1\bin\Release\net10.0\%~1.dll" -noColor -noLogo %arguments% >"%log%" 2>&1
set code=%errorlevel%
type "%log%"
set bad=0

rem xunit ends with: NAME  Total: 9, Errors: 0, Failed: 1, Skipped: 2, Not Run: 0, Time: 1s
for /f "usebackq tokens=1,2,3,5,7,9,12 delims=, " %%A in ("%log%") do if "%%A %%B"=="%~1 Total:" call :count %%C %%D %%E %%F %%G
if not %bad%==0 exit /b
if %code%==0 exit /b
echo %~1 crashed.
set /a failed+=1
exit /b

:count
if "%5"=="" exit /b
set /a bad=%2 + %3
set /a failed+=bad
set /a skipped+=%4
set /a passed+=%1 - %3 - %4 - %5
exit /b
