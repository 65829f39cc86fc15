// Before packaging, since an installed app cannot write to its own folder.
import { projectPath } from '#electron/backend/paths.ts';
import { placeDll } from '#electron/worker/tensorflow/windows-dll.ts';

placeDll(projectPath('node_modules/@tensorflow/tfjs-node'));
