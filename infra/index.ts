export type { SofaProverProps } from './settings';
export { SofaProver } from './sofa-prover';
