export { clusteringError, matchCommunities } from './clustering-error.js';
export { estimationError } from './estimation-error.js';
export { adjustedMutualInformation } from './mutual-information.js';
export { adjustedRandIndex } from './rand-index.js';
export { supportErrors, type SupportErrors } from './support-errors.js';
