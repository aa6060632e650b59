// When a remedy is offered, and when it matters.

/** In AIC. A model that gains less is no remedy. */
export const LEAST_GAIN = 0.5;
/** In BIC. A swap that adds no parameter has no p-value, so it must gain what is commonly taken as strong evidence. */
export const SWAP_GAIN = 6;
/** A change to nine predictions in ten by less than this is too little to matter. */
export const SLIGHT = 0.02;
/** Parameters per row. Beyond this a model nears saturation, where it fits anything and BIC is no brake. */
export const MOST_PARAMETERS_PER_ROW = 0.5;
