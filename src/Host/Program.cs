using Gathering.Host;

using var interrupt = Interrupt.BySignals();
return await CommandLine.RunAsync(args, Terminal.OfProcess(), interrupt);
