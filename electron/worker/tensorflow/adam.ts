// Adam (Kingma and Ba, 2015) with AMSGrad (Reddi, Kale and Kumar, 2018), which `tf.train.adam` lacks.
const MEAN_DECAY = 0.9;
const SQUARE_DECAY = 0.999;
const EPSILON = 1e-8;

/** Returns a function that moves `parameters` one step against a loss's gradient. */
export function amsGrad(parameters: Float64Array, rate: number): (gradient: Float64Array) => void {
  const zeros = (): Float64Array => new Float64Array(parameters.length);
  const [mean, square, largestSquare] = [zeros(), zeros(), zeros()];
  let steps = 0;
  return (gradient) => {
    steps++;
    const stride = rate / (1 - MEAN_DECAY ** steps);
    const squareBias = 1 - SQUARE_DECAY ** steps;
    gradient.forEach((slope, index) => {
      mean[index] = MEAN_DECAY * mean[index] + (1 - MEAN_DECAY) * slope;
      square[index] = SQUARE_DECAY * square[index] + (1 - SQUARE_DECAY) * slope * slope;
      largestSquare[index] = Math.max(largestSquare[index], square[index]);
      parameters[index] -=
        (stride * mean[index]) / (Math.sqrt(largestSquare[index] / squareBias) + EPSILON);
    });
  };
}
