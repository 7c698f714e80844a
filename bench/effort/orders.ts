import { profileFromJson } from '../../shared/profile/profile';
import type { WorkOrder } from '../../shared/theorems/proofs/agenda';
import { checkRequest, type ProofRequest } from '../../shared/theorems/requests/request';
import { evenAngles } from '../even-angles';

export interface Trial {
  order(): WorkOrder;
  /** For an order that would take too long to finish. */
  mostTasks?: number;
  /** For an order whose single tasks are like those of the others. */
  onlyLadders?: boolean;
}

const request = (fields: ProofRequest): Trial => ({ order: () => checkRequest(fields) });

const sharp = (area: string, bend: number): Trial => ({ ...request({ area, bend }), onlyLadders: true });

const profile = (count: number, mirroredCount: number, gap: string): Trial => ({
  order() {
    const json = { angles: evenAngles(count), mirroredAngles: evenAngles(mirroredCount), gap };
    const { problem, goal } = profileFromJson(json);
    return { kind: 'profile', problem, goal, strategy: {} };
  },
});

/** What the model is fitted to. Each kind of work comes in several sizes, with one family and with two. */
export const ORDERS: Record<string, Trial> = {
  'enclose 1e-2': request({ enclose: '1e-2' }),
  'enclose 1e-4': request({ enclose: '1e-4' }),
  'enclose 1e-3, bend 30': request({ enclose: '1e-3', bend: 30 }),
  'enclose 1e-4, exit width 3': request({ enclose: '1e-4', exitWidth: 3 }),
  'enclose 1e-6, bend 60, exit width 1.5': request({ enclose: '1e-6', bend: 60, exitWidth: 1.5 }),
  'enclose 1e-2, ambidextrous': request({ enclose: '1e-2', ambidextrous: true }),
  'enclose 1e-4, ambidextrous': request({ enclose: '1e-4', ambidextrous: true }),
  'enclose 3e-7, z': request({ enclose: '3e-7', corridor: 'z' }),
  'sharp: area 2.11, bend 100': sharp('2.11', 100),
  'sharp: area 2.01882, bend 110': sharp('2.01882', 110),
  'sharp: area 1.9511, bend 120': sharp('1.9511', 120),
  'sharp: area 1.950771, bend 120': sharp('1.950771', 120),
  'sharp: area 1.89712, bend 130': sharp('1.89712', 130),
  'sharp: area 2.64103, bend 150': sharp('2.64103', 150),
  'profile of 15': profile(15, 0, '1e-5'),
  'profile of 200': profile(200, 0, '1e-5'),
  'profile of 2000': profile(2000, 0, '1e-6'),
  // Its witness and its survey each fit all the hallways.
  'profile of 19999': { ...profile(19_999, 0, '1e-6'), mostTasks: 2 },
  'profile of 24 + 24': profile(24, 24, '1e-5'),
  'profile of 150 + 150': profile(150, 150, '1e-5'),
};
