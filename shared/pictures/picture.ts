import type { ValidVerdict } from '../kernel/check/verify';
import { corridorIn, corridorOf } from '../kernel/corridor/corridor';
import { usersVertices } from './boundary';
import { fitPicture } from './fit-report';
import { fitViewOf, statedVertices } from './fit-view';
import { decisiveView, largestView, viewsOf } from './lemma-figures';
import { animationFile, animationText } from './moving-sofa';
import { coordinatesText } from './polygon';
import { type Scene, verticesFrom } from './shape';
import { sketchOf } from './sketch';
import { svgFile } from './svg-file';
import { lemmaText, standardCorridorText } from './words';

export const PICTURE_FORMATS = ['svg', 'csv', 'txt'] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export interface Picture {
  file: string;
  summary: string;
}

export function scenePicture(scene: Scene, format: PictureFormat, note = ''): Picture {
  const file = format === 'svg' ? scene.file(note) : coordinatesText(verticesFrom(scene.largest), format);
  return { file, summary: note ? `${scene.areaText}. ${note}` : scene.areaText };
}

/**
 * A valid certificate's outline or sofa, or else the shape of its decisive lemma. That may be a mere sketch,
 * so vertices are those of the largest shape in the notes, and there are none if the notes hold no shape.
 */
export function certificatePicture(
  { header, sofa, fit, statement }: ValidVerdict,
  format: PictureFormat,
): Picture | undefined {
  const { claim } = header;
  if (fit && claim.kind === 'fit') {
    if (format === 'svg') return fitPicture(fitViewOf(claim, fit), statement);
    return { file: coordinatesText(statedVertices(claim), format), summary: 'the outline, at its own size' };
  }
  if (sofa && 'atLeast' in claim) {
    const file =
      format === 'svg'
        ? animationFile(sofa, claim)
        : coordinatesText(usersVertices(sofa, corridorOf(claim)), format);
    return { file, summary: animationText(sofa, claim) };
  }
  const views = viewsOf(header);
  if (views.length === 0) return undefined;
  const { lemma, scene } = format === 'svg' ? decisiveView(views) : largestView(views);
  const scaling = standardCorridorText(corridorIn(header));
  const note = scaling ? `Here ${scaling}.` : '';
  if (scene) return scenePicture(scene, format, note);
  if (format !== 'svg') return undefined;
  const sketch = sketchOf(lemma);
  const summary = `${sketch.text} ${note}`.trim();
  return { file: svgFile(sketch.drawing, summary, lemmaText(lemma)), summary };
}
