// Loaded into each measured process, to pass its peak memory in KiB to file descriptor 3.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
