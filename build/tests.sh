# Sourced by the scripts that run tests, from the repository's root.

# `tests Engine.Core ARGUMENT...` runs one test project, which must have been built.
tests() { dotnet "tests/$1.Tests/bin/Release/net10.0/$1.Tests.dll" -noColor -noLogo "${@:2}"; }

# `projects_with Fuzzed` names the test projects that use that attribute.
projects_with() {
    grep -rlE --include='*.cs' "^ *\[(.*, )?$1[],]" tests/*.Tests | cut -d / -f 2 | sed 's/\.Tests$//' | sort -u
}
