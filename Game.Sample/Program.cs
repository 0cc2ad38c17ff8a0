using Game.Sample.CommandLine;

return Commands.Run(args);
