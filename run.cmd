@echo off
rem Builds the sample and starts it with these arguments. Try --help.
setlocal
set DOTNET_NOLOGO=1
set DOTNET_CLI_TELEMETRY_OPTOUT=1
dotnet --version >nul 2>nul
if errorlevel 1 goto no_dotnet

rem The build's output is shown only if it fails.
set "log=%TEMP%\engine-build-%RANDOM%.log"
dotnet build "%~dp0Game.Sample" -c Release -v quiet -p:RunAnalyzers=false >"%log%" 2>&1
if not "%errorlevel%"=="0" goto no_build
del "%log%"

dotnet "%~dp0Game.Sample\bin\Release\net10.0\Game.Sample.dll" %*
exit /b %errorlevel%

:no_dotnet
echo Engine needs the .NET 10 SDK: https://dotnet.microsoft.com/download 1>&2
exit /b 1

:no_build
type "%log%" 1>&2
del "%log%"
exit /b 1
