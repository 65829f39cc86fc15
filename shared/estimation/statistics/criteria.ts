/** Akaike's and Schwarz's information criteria. Lower is better. */
export function informationCriteria(
  logLikelihood: number,
  parameters: number,
  observations: number,
): { aic: number; bic: number } {
  return {
    aic: 2 * parameters - 2 * logLikelihood,
    bic: parameters * Math.log(Math.max(1, observations)) - 2 * logLikelihood,
  };
}
