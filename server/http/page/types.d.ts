// The messages of proto/nesting/v1 as the server writes them, as far as the page reads them.

interface Point {
  x: number;
  y: number;
}
interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}
interface Vertex extends Point {
  bulge?: number;
}
interface Contour {
  points: Vertex[];
  layer?: string;
  stroke?: { colour: string };
}
interface Mark {
  path?: Contour;
  closed: boolean;
  cut: boolean;
}
interface Grade {
  material: string;
  thickness: number;
}
interface Shape {
  outer?: Contour;
  holes: Contour[];
}

interface Part extends Grade {
  id: string;
  shape?: Shape;
  quantity: number;
  fillerQuantity: number;
  rotations: number[];
  freeRotation: boolean;
  allowMirror: boolean;
  rotationRanges: { from: number; to: number }[];
  sameAxis: boolean;
  keepHolesEmpty: boolean;
  clearance: number;
  priority: number;
  order: string;
  /** The drafts of earlier releases lack these two. */
  due?: string;
  value?: number;
  marks: Mark[];
  labels: { text: string }[];
  metadata?: Record<string, string>;
}

interface Placement extends Point {
  partId: string;
  rotation: number;
  mirrored: boolean;
}

interface Sheet extends Grade {
  id: string;
  length: number;
  width: number;
  shape?: Shape;
  quantity: number;
  cost: number;
  free?: boolean;
  remnant?: boolean;
  heat?: string;
  place?: string;
  fixed: Placement[];
  clamps: (Point & { length: number; width: number })[];
  metadata?: Record<string, string>;
}

interface Pin {
  sheetId: string;
  placements: Placement[];
}

interface Coil {
  widths: number[];
  minWidth: number;
  maxWidth: number;
  maxPitch: number;
  repeats?: number;
}

interface Prices {
  pricePerKg: number;
  scrapPricePerKg: number;
}

interface Material extends Prices {
  id: string;
  density: number;
  prices?: (Prices & { thickness: number })[];
}

interface Acceptance {
  kind: string;
  file: string;
  text: string;
  loss: boolean;
}

interface NestRequest {
  name: string;
  requestId?: string;
  parts: Part[];
  strip?: { width: number };
  sheets: Sheet[];
  spacing: number;
  margin: number;
  patternCost?: number;
  coil?: Coil;
  margins?: Box;
  guillotine?: Guillotine;
  materials: Material[];
  remnants?: { minLength?: number; minWidth?: number; credit?: number };
  options?: { timeLimit?: string; seed?: string; threads?: number };
  warmStart?: NestResult;
  unit?: string;
  accepted?: Acceptance[];
  pins?: Pin[];
  keepRemnantIds?: boolean;
  fromStock?: boolean;
  stockClamps?: Sheet["clamps"];
  continues?: { jobId: string };
}

interface Guillotine {
  stages?: number;
  trims?: Box;
  maxCutLength?: number;
}

interface Cut {
  piece: number;
  turn: number;
  gaugeSide: "SIDE_LEFT" | "SIDE_BOTTOM" | "SIDE_RIGHT" | "SIDE_TOP";
  gauge: number;
  start: Point;
  end: Point;
  placements: number[];
}

interface Layout {
  sheetId: string;
  length: number;
  utilization: number;
  pattern: number;
  placements: Placement[];
  remnants: Shape[];
  cropLines: Mark[];
  cuts: Cut[];
  due: string;
  pitch: number;
  width: number;
}

interface Totals {
  stockArea: number;
  partArea: number;
  remnantArea: number;
  stockMass: number;
  partMass: number;
  scrapMass: number;
  stockCost: number;
  remnantCredit: number;
  materialCost: number;
  cutLength: number;
  cuttingSeconds: number;
  massIncomplete: boolean;
  costIncomplete: boolean;
  timeIncomplete: boolean;
}

interface Remnant extends Grade {
  id: string;
  sheetId: string;
  layout: number;
  shape: Shape;
  length: number;
  width: number;
  mass: number;
  credit: number;
  free: boolean;
}

interface Blanking {
  rotation: number;
  pitch: number;
  width: number;
  utilization: number;
}

interface NestResult {
  utilization: number;
  netUtilization: number;
  leastSheets: number;
  value: number;
  valueBound: number;
  dates: {
    due: string;
    layouts: number[];
    sheetsByThen: number;
    placed: number;
    unplaced: number;
  }[];
  layouts: Layout[];
  unplaced: { partId: string; quantity: number; reason: string }[];
  stopReason: string;
  stats?: { elapsed?: string };
  totals: Totals;
  materials: (Grade & { sheets: number; totals: Totals })[];
  patterns: { pattern: number; totals: Totals }[];
  remnants: Remnant[];
  coil?: {
    byWidth: Layout[];
    byAngle: Blanking[];
    rectangle?: Blanking;
    trapezoid?: Blanking;
    order?: { repeats: number; length: number; mass: number };
  };
}

interface Progress {
  utilization: number;
  netUtilization: number;
  queuePosition: number;
  stats?: { elapsed?: string };
  timeLimit?: string;
  improvements: number;
  placed: number;
  unplaced: number;
  layouts: number;
  length: number;
}

interface Improvement {
  value: number;
  elapsed?: string;
  utilization: number;
  netUtilization: number;
}

interface Job {
  jobId: string;
  name: string;
  requestId: string;
  state: string;
  createTime: string;
  attempts: number;
  progress?: Progress;
  result?: NestResult;
  error?: { message: string };
  history: Improvement[];
  request?: NestRequest;
  stage: string;
  layoutsCut: number;
}

interface JobPage {
  jobs: Job[];
  nextPageToken: string;
}

interface ServerStatus {
  version: string;
  threads: number;
  busyThreads: number;
  jobsQueued: number;
  jobsRunning: number;
  maxQueuedJobs: number;
  maxMessageBytes: string;
}

interface Answer {
  file: string;
  option: string;
  value: string;
}

interface Choice {
  answer: Answer;
  meaning: string;
}

interface Finding {
  kind: string;
  severity: string;
  file: string;
  partId: string;
  where?: Point;
  text: string;
  decided: boolean;
  accepted: boolean;
  open: boolean;
  choices: Choice[];
}

interface Imported {
  parts: Part[];
  sources: string[];
  rows: { list: string; line: number; id: string }[];
  accepted: Acceptance[];
  findings: Finding[];
  lines: Mark[];
  sheets: Sheet[];
  materials: Material[];
  rotationsStated: string[];
  strip?: { width: number };
  name: string;
}
