import { setTimeout as sleep } from 'node:timers/promises';
import { formatPlace, type Place } from '../problem.js';

/** An editor says nothing when it has opened a file, so one that has not failed in this time counts as open. */
const FAILURE_WAIT_MS = 300;
const HOW_TO_NAME_ONE = 'Start the preview with LAUNCH_EDITOR set to its command, such as "code".';

/** Opens a place in the editor that is running. Resolves to the reason if that fails. */
export async function openInEditor(place: Place): Promise<string | undefined> {
  const { default: launchEditor } = await import('launch-editor');
  const failure = new Promise<string>((resolve) => {
    launchEditor(formatPlace(place), (_file, reason) => {
      resolve(
        `${reason ? `The editor did not start: ${reason}` : 'No editor was found.'} ${HOW_TO_NAME_ONE}`,
      );
    });
  });
  return Promise.race([failure, sleep(FAILURE_WAIT_MS, undefined)]);
}
