import { canTest, findProgram } from "./programs.js";

export const hasPython = canTest("Python", { python3: findProgram("python3") });
