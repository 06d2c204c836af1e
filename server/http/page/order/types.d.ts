// An order that is being put together. All of it is plain data, which the browser can store.

/** A drawing, a list or any other file of the order. It is never changed, only replaced. */
interface Source {
  /** With its folders. An archive counts as a folder. */
  name: string;
  content: Blob;
  checksum: string;
  incidental: boolean;
  /** The archive that it was unpacked from, and how many files that has. */
  archive?: { name: string; content: Blob; count: number };
  /** The user has said that it revises nothing, however alike it is. */
  isAddition?: boolean;
}

/** Files that came at one time, and that have not joined the order yet. */
interface Drop {
  title: string;
  files: Source[];
  /** How a draft of the first release read these files, by their bare names. */
  released?: { choices: [string, DrawingChoices][]; units: string; extras: string[] };
}

/** A file or a folder that waits until the user says whether it replaces one of `rivals`. */
interface Arrival {
  name: string;
  files: Source[];
  rivals: string[];
}

/** A list that orders what another does, or what a copied job has. Its rows wait likewise. */
interface Overlap {
  list: string;
  /** Empty for the copied job. */
  rival: string;
  count: number;
}

type Use = "cut" | "mark" | "slit" | "ignore";

interface DrawingChoices {
  units?: string;
  joinTolerance: number;
  /** By the name of a layer or a colour. */
  uses: [string, Use][];
}

interface GivenAnswer extends Answer {
  /** Of the file's content when it was given. It holds for that content only. */
  checksum: string;
  meaning: string;
  /** The texts of the losses that it accepts. It does not hold for any other. */
  losses?: string[];
}

type Turns = Pick<Part, "rotations" | "rotationRanges" | "freeRotation" | "sameAxis">;

/** What the user can change about a line. */
interface Settings extends Grade {
  quantity: number;
  /** Null where nothing states them, so that the order's hold. */
  turns: Turns | null;
  allowMirror: boolean;
  priority: number;
  fillerQuantity: number;
  due: string;
  value: number;
}

/** Where the files order a line. */
interface Origin {
  /** The same for all the parts of one row's drawing, in one reading. */
  row: string;
  /** Empty for a drawing that no list names. */
  list: string;
  /** The id that the row states, if any. */
  id: string;
  /** Empty for a rectangle that a list gives by its size. */
  drawing: string;
  checksum: string;
}

interface Line {
  /** It stays the same through every revision. */
  key: string;
  /**
   * A "job" line is from a job file or a copied job, and has no files. A "replaced" one is such a
   * line that the next reading takes over or ends. So is a "released" one, of the first release.
   */
  from: "files" | "hand" | "job" | "replaced" | "released";
  origin?: Origin;
  /** The drawing that has corrected a "job" line's shape. */
  redrawnBy?: string;
  /** As its source states it. It is never changed, only replaced. */
  stated: Part;
  statesTurns: boolean;
  /** Each has the stated value that it was made against, which shows when that is revised. */
  edits: { [Name in keyof Settings]?: { value: Settings[Name]; against?: Settings[Name] } };
  /** The user has removed it, while it was stated so. */
  removal?: { against?: Settings };
  /** The files no longer give it, but some are missing or unreadable, so it may come back. */
  isAbsent?: boolean;
  findings: Finding[];
}

/** What the server last said of the files, beside their parts. */
interface Reading {
  findings: Finding[];
  accepted: Acceptance[];
  overlaps: Overlap[];
  stock: Stock;
  /** Why the files could not be read at all. */
  refusal: string;
}

interface Contents {
  files: Source[];
  arrivals: Arrival[];
  lines: Line[];
  reading: Reading;
}

/** A drop, or the removal of a file. */
interface Change {
  title: string;
  before: Contents;
  isReviewed: boolean;
}

interface OrderSheet extends Sheet {
  /** It is one of the usual sheets, which the browser keeps under this key. */
  usualKey?: string;
  /** It is a remnant that is set aside under this key, for the next job. */
  remnantKey?: string;
  /** A stock list gave it, under this id. */
  listedId?: string;
}

interface Stock {
  sheets: OrderSheet[];
  materials: Material[];
}

/** "stock" is whatever the server's stock has available. */
type StockKind = "sheets" | "stock" | "strip" | "coil";

/** It has every kind of stock, so that looking at another loses nothing. */
type Setup = Omit<NestRequest, "parts" | "sheets"> &
  Stock & { strip: { width: number }; coil: Coil };

interface JobClamps {
  /** Those of all its sheets, each measured from its sheet's lower left corner. */
  zones: Sheet["clamps"];
  /** The ids of its sheets that have none. */
  unclamped: string[];
}

interface Order extends Contents {
  /** All of the job but its parts. It keeps what a job file says and the form does not show. */
  setup: Setup;
  kind: StockKind;
  /** It began as another job, whose settings are not the usual ones. */
  isCopy: boolean;
  /** It is a rush order, to be nested with all that this job has still to make. */
  rushFor?: { jobId: string; name: string };
  /** Of the job that it began as. */
  jobClamps?: JobClamps;
  /** What the stock lists gave when they were last read. Null means that the setup has it already. */
  listedStock: Stock | null;
  /** The stock that a stock list took the place of. */
  displaced?: Stock;
  /** For the lines that state none. Null until the user has been asked. */
  turns: Turns | null;
  usualChoices: DrawingChoices;
  answers: GivenAnswer[];
  inbox: Drop[];
  /** Files that could not join the order. The user must say that they are left out. */
  unread: { name: string; text: string }[];
  /** The files or the answers have changed since they were read. */
  isStale: boolean;
  history: Change[];
}
