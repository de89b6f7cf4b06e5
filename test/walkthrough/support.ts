import { diagnose } from "../../src/pitfalls/diagnose";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { walkThrough } from "../../src/walkthrough/walk";

export const walkOf = (code: string, python = 14) => walkThrough(diagnose(new Model(parse(code), python)));
