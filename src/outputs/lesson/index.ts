export { parseLesson, type Fence, type LessonPart } from './lesson.js';
export { lessonLines } from './lines.js';
export { referenceJson, referenceLines } from './reference.js';
