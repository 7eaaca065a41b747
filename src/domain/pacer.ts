const SLICE_MILLISECONDS = 12;

/** Returns a function to await between the steps of long work, which now and then lets the page draw and respond. */
export function createPacer(): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < SLICE_MILLISECONDS) return;
    await nextTask();
    sliceStart = performance.now();
  };
}

/** By a message, since a hidden tab's timers fire at most once a second. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
