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
}
interface Shape {
  outer?: Contour;
  holes: Contour[];
}

interface Part {
  id: string;
  shape?: Shape;
  quantity: number;
  fillerQuantity: number;
  rotations: number[];
  freeRotation: boolean;
  allowMirror: boolean;
  marks: { path?: Contour; closed: boolean }[];
  labels: unknown[];
}

interface Placement extends Point {
  partId: string;
  rotation: number;
  mirrored: boolean;
}

interface Sheet {
  id: string;
  length: number;
  width: number;
  shape?: Shape;
  quantity: number;
  cost: number;
  fixed: Placement[];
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
  options?: { timeLimit?: string; seed?: string; threads?: number };
  warmStart?: NestResult;
}

interface Layout {
  sheetId: string;
  length: number;
  utilization: number;
  pattern: number;
  placements: Placement[];
  remnants: Shape[];
}

interface NestResult {
  utilization: number;
  netUtilization: number;
  leastSheets: number;
  layouts: Layout[];
  unplaced: { partId: string; quantity: number; reason: string }[];
  stopReason: string;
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
  elapsed?: string;
  utilization: number;
  netUtilization: number;
}

interface Job {
  jobId: string;
  name: string;
  state: string;
  createTime: string;
  attempts: number;
  progress?: Progress;
  result?: NestResult;
  error?: { message: string };
  history: Improvement[];
  request?: NestRequest;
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

interface Imported {
  parts: Part[];
  warnings: string[];
  notes: string[];
  rotationsStated: string[];
  strip?: { width: number };
  name: string;
}
