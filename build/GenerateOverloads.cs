#:property PublishAot=false
#:property NoWarn=CA1305
// Writes the overloads of Create, WithAll and Query for each number of components.
// Run from the repository's root: dotnet run build/GenerateOverloads.cs
using System.Text;

const int MaxCreated = 8;
const int MaxQueried = 4;

// The speed of a tiny loop depends on where its code happens to lie. An unrolled one is steady.
const int Unrolled = 4;

var world = new StringBuilder();
var commands = new StringBuilder();
var description = new StringBuilder();
var types = new StringBuilder();

for (var n = 1; n <= MaxCreated; n++)
{
    var generic = Each(n, i => $"T{i}");
    var parameters = Each(n, i => $"in T{i} component{i}");
    var key = n < 8 ? $"ValueTuple<{generic}>" : $"({generic})";
    var instances = Each(n, i => $"ComponentType<T{i}>.Instance");
    world.Append($$"""

            /// <summary>Creates an entity with these components. A structural change.</summary>
            public Entity Create<{{generic}}>({{parameters}})
            {
                {{Each(n, i => $"RequireValue(component{i});", "\n        ")}}
                var signature = Signature<{{key}}>.Id;
                var entity = Spawn(KnownArchetype(signature) ?? LearnArchetype(signature, [{{instances}}]), out var location);
                {{Each(n, i => $"Store<T{i}>().Initialize(location, component{i}, Tick);", "\n        ")}}
                return entity;
            }

            /// <summary>Creates <c>count</c> entities with these components. A structural change.</summary>
            public void CreateMany<{{generic}}>(int count, {{Each(n, i => $"T{i} component{i}")}})
            {
                ArgumentOutOfRangeException.ThrowIfNegative(count);
                for (var i = 0; i < count; i++)
                {
                    Create({{Each(n, i => $"component{i}")}});
                }
            }

            /// <summary>Fills <c>created</c> with new entities that have these components. A structural change.</summary>
            public void CreateMany<{{generic}}>(Span<Entity> created, {{Each(n, i => $"T{i} component{i}")}})
            {
                foreach (ref var entity in created)
                {
                    entity = Create({{Each(n, i => $"component{i}")}});
                }
            }

        """);
    commands.Append($$"""

            /// <summary>Records a new entity with these components. Its handle comes alive at playback.</summary>
            public Entity Create<{{generic}}>({{parameters}})
            {
                {{Each(n, i => $"World.RequireValue(component{i});", "\n        ")}}
                var entity = Create();
                {{Each(n, i => $"Set(entity, component{i});", "\n        ")}}
                return entity;
            }

        """);
    foreach (var (list, meaning) in new[] { ("All", "all"), ("Any", "at least one"), ("None", "none") })
    {
        description.Append($$"""

                /// <summary>Only entities that have {{meaning}} of these components.</summary>
                public QueryDescription With{{list}}<{{generic}}>() => With(Clause.{{list}}, {{instances}});

            """);
    }
}

for (var n = 1; n <= MaxQueried; n++)
{
    var generic = Each(n, i => $"T{i}");
    types.Append($$"""

        internal static class EntitiesWith<{{generic}}>
        {
            public static readonly QueryDescription Description = new QueryDescription().WithAll<{{generic}}>();
        }

        """);
}

// Each number of read-only components gets its own class of struct queries, since overloads cannot differ in constraints alone.
for (var reads = 0; reads <= MaxQueried; reads++)
{
    var suffix = reads == 0 ? "" : $"Read{reads}";
    var access = reads == 0 ? "All its components count as changed." : $"The last {(reads == 1 ? "component is" : $"{reads} components are")} only read.";
    var inline = new StringBuilder();
    for (var n = Math.Max(reads, 1); n <= MaxQueried; n++)
    {
        var writes = n - reads;
        var generic = Each(n, i => $"T{i}");
        string Modifier(int i) => i <= writes ? "ref" : "in";
        foreach (var withEntity in new[] { false, true })
        {
            var name = $"ForEach{(withEntity ? "WithEntity" : "")}{suffix}<{generic}>";
            var parameters = (withEntity ? "Entity entity, " : "") + Each(n, i => $"{Modifier(i)} T{i} component{i}");
            string Arguments(string row) => (withEntity ? $"chunk.EntityAt((int){row}), " : "") + Each(n, i => $"{Modifier(i)} Unsafe.Add(ref column{i}, {row})");
            var columns = Each(n, i => $"ref var column{i} = ref MemoryMarshal.GetReference(chunk.{(i <= writes ? "Get" : "Read")}<T{i}>());", "\n        ");

            // Under a change filter, a throw must leave the later rows to the next run. Noting the row would slow other queries.
            string Visitors(string method, string types, string visitor, string passed, string constraint, string call) => $$"""
                private static void {{method}}<{{types}}>(Chunk chunk, {{visitor}}){{constraint}}
                    {
                        if ({{Each(n, i => $"!chunk.Has<T{i}>()", " || ")}})
                        {
                            return;
                        }

                        if (chunk.IsFiltered)
                        {
                            {{method}}Filtered<{{types}}>(chunk, {{passed}});
                            return;
                        }

                        {{columns}}
                        nint count = chunk.Count;
                        nint i = 0;
                        for (; i < count - {{Unrolled - 1}}; i += {{Unrolled}})
                        {
                            {{Each(Unrolled, step => $"{call}({Arguments(step == 1 ? "i" : $"(i + {step - 1})")});", "\n            ")}}
                        }

                        for (; i < count; i++)
                        {
                            {{call}}({{Arguments("i")}});
                        }
                    }

                    private static void {{method}}Filtered<{{types}}>(Chunk chunk, {{visitor}}){{constraint}}
                    {
                        {{columns}}
                        var i = 0;
                        try
                        {
                            for (; i < chunk.Count; i++)
                            {
                                {{call}}({{Arguments("i")}});
                            }
                        }
                        finally
                        {
                            if (i < chunk.Count)
                            {
                                chunk.PostponeFrom(i + 1);
                            }
                        }
                    }
                """;

            types.Append($$"""

                /// <summary>What a lambda query does for each entity. {{access}}</summary>
                public delegate void {{name}}({{parameters}});

                /// <summary>What a struct query does for each entity. {{access}}</summary>
                public interface I{{name}}
                {
                    /// <summary>Visits one entity.</summary>
                    void Update({{parameters}});
                }

                """);

            // An "in" lambda also converts to a "ref" delegate; the priority picks the overload that marks the least.
            var priority = $"[OverloadResolutionPriority({reads})]";
            world.Append($$"""

                    /// <summary>Calls <paramref name="action"/> for each entity that has its components. {{access}}</summary>
                    {{priority}}
                    public void Query<{{generic}}>({{name}} action) => Query(EntitiesWith<{{generic}}>.Description, action);

                    /// <summary>Calls <paramref name="action"/> for each matching entity that has its components. {{access}}</summary>
                    {{priority}}
                    public void Query<{{generic}}>(QueryDescription description, {{name}} action)
                    {
                        ArgumentNullException.ThrowIfNull(action);
                        foreach (var chunk in Chunks(description))
                        {
                            Visit(chunk, action);
                        }
                    }

                    /// <summary>Calls <paramref name="action"/> for each matching entity that has its components, on all cores. {{access}}</summary>
                    {{priority}}
                    public void ParallelQuery<{{generic}}>(QueryDescription description, {{name}} action) =>
                        ParallelChunks.Run(StateOf(description), action, static (chunk, action) => Visit(chunk, ({{name}})action));

                    {{Visitors("Visit", generic, $"{name} action", "action", "", "action")}}

                """);
            var visitor = withEntity ? "VisitEntities" : "Visit";
            inline.Append($$"""

                    /// <summary>Calls the struct for each matching entity that has its components; the call is inlined. {{access}}</summary>
                    public static void Inline{{(withEntity ? "Entity" : "")}}Query<TJob, {{generic}}>(this World world, QueryDescription description, ref TJob job)
                        where TJob : struct, I{{name}}
                    {
                        foreach (var chunk in world.Chunks(description))
                        {
                            {{visitor}}<TJob, {{generic}}>(chunk, ref job);
                        }
                    }

                    {{Visitors(visitor, $"TJob, {generic}", "ref TJob job", "ref job", $"\n        where TJob : struct, I{name}", "job.Update")}}

                """);
        }
    }

    types.Append($"\n/// <summary>Struct queries. {access}</summary>\npublic static class InlineQueries{suffix}\n{{{inline}}}\n");
}

File.WriteAllText("Engine.Core/Ecs/Overloads.g.cs", $$"""
    // <auto-generated>By build/GenerateOverloads.cs. Edit that and run it again.</auto-generated>
    #nullable enable
    using System.Runtime.CompilerServices;
    using System.Runtime.InteropServices;

    namespace Engine.Core.Ecs;

    public sealed partial class World
    {{{world}}}

    public sealed partial class CommandBuffer
    {{{commands}}}

    public sealed partial class QueryDescription
    {{{description}}}
    {{types}}
    """);

static string Each(int count, Func<int, string> part, string separator = ", ") => string.Join(separator, Enumerable.Range(1, count).Select(part));
