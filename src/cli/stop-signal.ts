/** Resolves at the first SIGTERM or SIGINT. A second signal ends the process, as usual. */
export function waitForStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    function onSignal(): void {
      process.off('SIGTERM', onSignal);
      process.off('SIGINT', onSignal);
      resolve();
    }
    process.on('SIGTERM', onSignal);
    process.on('SIGINT', onSignal);
  });
}
