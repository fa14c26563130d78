/** Reports something that was skipped or ignored, and lets the work go on. */
export type Warn = (message: string) => void;
