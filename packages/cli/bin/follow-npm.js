// npm runs a command through a shell, and some shells die of SIGTERM without passing it on.
if (process.env.npm_command) {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, "SIGTERM");
  }, 200).unref();
}
