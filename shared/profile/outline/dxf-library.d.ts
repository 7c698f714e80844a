// The parser of the package `dxf` has no types. The package's main entry would bring its renderer too.
declare module 'dxf/lib/parseString' {
  export interface Entity {
    type: string;
    vertices?: { x?: number; y?: number; bulge?: number }[];
    closed?: boolean;
    polygonMesh?: boolean;
    polyfaceMesh?: boolean;
    paperSpace?: number;
    extrusionX?: number;
    extrusionY?: number;
    extrusionZ?: number;
    /** The centre and the radius of a circle. */
    x?: number;
    y?: number;
    r?: number;
  }

  export default function parseString(text: string): { entities: Entity[] };
}
