import type { Driver } from 'laketable/conformance';
import { type PeerName, peerConnection } from './peer-process.ts';

/** A peer's conformance driver, within the child process that the other interop tests use. */
export function peerDriver(name: PeerName): Driver {
  return {
    name,
    description: name,
    timeout: 180_000,
    connect() {
      const child = peerConnection(name);
      return {
        send: (request, timeout) => child.send({ ...request, driver: name }, timeout),
        get closed() {
          return child.closed;
        },
        // The child outlives a run, for the tests that follow.
        close: async () => {},
      };
    },
  };
}
