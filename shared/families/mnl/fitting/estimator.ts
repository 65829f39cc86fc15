// One parameter for each option that has a constant.
import type { MnlModel } from '../model.ts';
import { constantsOf } from '#shared/estimation/constants.ts';
import type { Estimator } from '#shared/estimation/estimator.ts';
import { SoftmaxLikelihood } from '#shared/estimation/softmax-likelihood.ts';
import { logitLoss } from '#shared/estimation/tensor-loss.ts';
import { range } from '#shared/support/numbers.ts';

export const mnlEstimator: Estimator<MnlModel> = {
  takesRepeats: true,
  variants: ({ classes: most = 1 }) =>
    range(most).map((others) =>
      others === 0
        ? { label: 'MNL', classes: most > 1 ? 1 : undefined }
        : { label: `MNL with ${others + 1} classes`, classes: others + 1 },
    ),
  likelihood(task) {
    const { offsets, offered } = task.sets;
    const constants = constantsOf(task);
    const { parameterOf } = constants;
    return new SoftmaxLikelihood(task, {
      tensorLoss: logitLoss((tf, parameters, _, count) => tf.slice(parameters, 0, count)),
      size: constants.size,
      concave: true,
      linear: true,
      evaluate(parameters, set, values) {
        for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++) {
          const parameter = parameterOf[offered[slot]];
          if (parameter >= 0) values[place] += parameters[parameter];
        }
      },
      addGradient(_, set, slopes, gradient) {
        for (let slot = offsets[set], place = 0; slot < offsets[set + 1]; slot++, place++) {
          const parameter = parameterOf[offered[slot]];
          if (parameter >= 0) gradient[parameter] += slopes[place];
        }
      },
      involved(set) {
        const indexes: number[] = [];
        for (let slot = offsets[set]; slot < offsets[set + 1]; slot++) {
          const parameter = parameterOf[offered[slot]];
          if (parameter >= 0 && parameter !== indexes.at(-1)) indexes.push(parameter);
        }
        return indexes;
      },
      contrasts: constants.contrasts,
      write: (parameters, shifts, reference) => ({
        utilities: constants.write(parameters, shifts, reference),
      }),
      read: ({ utilities }, shifts) => constants.read(utilities, shifts),
    });
  },
};
