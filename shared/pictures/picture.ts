import type { Header } from '../kernel/format/header';
import type { Sofa } from '../kernel/sofa/sofa';
import { animationFile, animationText } from './animation';
import { decisiveView, largestView, viewsOf } from './lemma-figures';
import { coordinatesText, verticesOf } from './polygon';
import { type Scene, verticesFrom } from './shape';
import { sketchOf } from './sketch';
import { svgFile } from './svg-file';
import { lemmaText } from './words';

export const PICTURE_FORMATS = ['svg', 'csv', 'txt'] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export interface Picture {
  file: string;
  summary: string;
}

export function scenePicture(scene: Scene, format: PictureFormat): Picture {
  const file = format === 'svg' ? scene.file() : coordinatesText(verticesFrom(scene.largest), format);
  return { file, summary: scene.areaText };
}

/**
 * A valid certificate's sofa, or else the shape of its decisive lemma. That may be a mere sketch, so vertices
 * are those of the largest shape in the notes, and there are none if the notes hold no shape.
 */
export function certificatePicture(
  { header, sofa }: { header: Header; sofa?: Sofa },
  format: PictureFormat,
): Picture | undefined {
  const { claim } = header;
  if (sofa && 'atLeast' in claim) {
    const file =
      format === 'svg' ? animationFile(sofa, claim) : coordinatesText(verticesOf(sofa.columns), format);
    return { file, summary: animationText(sofa, claim) };
  }
  const views = viewsOf(header);
  const { lemma, scene } = format === 'svg' ? decisiveView(views) : largestView(views);
  if (scene) return scenePicture(scene, format);
  if (format !== 'svg') return undefined;
  const sketch = sketchOf(lemma);
  return { file: svgFile(sketch.scene.drawing(), sketch.text, lemmaText(lemma)), summary: sketch.text };
}
