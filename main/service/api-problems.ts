/** Each call's request and answer. */
export interface ProblemCalls {}
