import address from './worker.js?worker&url';

declare const colemanWorkerText: string;

/** A page opened from a folder may not start a worker from a file, but may load its text as a script. */
function addressOfText(): Promise<string> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = address.replace(/\.js$/, '.text.js');
    script.onload = () => resolve(URL.createObjectURL(new Blob([colemanWorkerText], { type: 'text/javascript' })));
    script.onerror = reject;
    document.head.append(script);
  });
}

/** Cancel ends a worker. Holding the text lets the next one start with no request, even if the network has gone. */
async function addressOfCopy(): Promise<string> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(response.statusText);
  return URL.createObjectURL(new Blob([await response.text()], { type: 'text/javascript' }));
}

let loading: Promise<string> | undefined;

export async function startWorker(): Promise<Worker> {
  if (import.meta.env.DEV) return new Worker(address, { type: 'module' });
  loading ??= location.protocol === 'file:' ? addressOfText() : addressOfCopy();
  try {
    return new Worker(await loading);
  } catch (error) {
    loading = undefined;
    throw error;
  }
}
