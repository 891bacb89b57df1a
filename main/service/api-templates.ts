// The calls for templates, and for sharing block RAM among a project's machines.
import type { OutputFile } from '../../core/explore/files.ts';
import type { Offer } from '../../core/explore/share.ts';
import type { OptionSpec } from '../../core/method.ts';
import type { ProgramReport, TemplateReport } from '../../core/programming/files.ts';
import type { Fit } from '../../core/programming/fit.ts';
import type { TemplateOptions } from '../../core/programming/size.ts';
import type { WorkingPart } from '../../core/working.ts';
import type { Failure, InProject, Upload } from './api.ts';

export interface MachineFit {
  readonly machine: number;
  /** One of the two: a machine with errors cannot be measured. */
  readonly fit?: Fit;
  readonly failure?: Failure;
}

export interface TemplateSurvey {
  readonly report: TemplateReport;
  readonly working: readonly WorkingPart[];
  /** Every machine of the project. */
  readonly machines: readonly MachineFit[];
}

/** A machine compiled for a template, and proved on it. */
export interface ProvedProgram {
  readonly report: ProgramReport;
  /** The words of one bank of each memory, top bit first. */
  readonly images: Readonly<Record<string, readonly string[]>>;
  readonly files: readonly OutputFile[];
}

export interface StartedShare {
  readonly machine: number;
  readonly maxBrams: number;
  readonly offers: readonly Offer[];
  readonly run: number;
}

export interface Sharing {
  readonly brams: number;
  readonly status: 'running' | 'done' | 'failed';
  readonly fraction: number;
  readonly shares?: readonly StartedShare[];
  readonly failure?: Failure;
}

interface OfTemplate extends InProject {
  readonly name: string;
}
interface Programming extends OfTemplate {
  readonly splitTransitions?: boolean;
}

/** Each call's request and answer. */
export interface TemplateCalls {
  /** The table of `TemplateOptions`. */
  'template.options': [Record<string, never>, readonly OptionSpec[]];
  'template.list': [InProject, string[]];
  /** This and the next keep the template in the project, and never replace another of its name. */
  'template.size': [InProject & { machines: number[]; options?: Partial<TemplateOptions> }, { name: string }];
  'template.import': [InProject & { file: Upload }, { name: string }];
  'template.remove': [OfTemplate, null];
  'template.survey': [Programming, TemplateSurvey];
  'template.program': [Programming & { machine: number }, ProvedProgram];
  /** The template's files and these machines' programs, or nothing if one fails. `preload` is one of the machines. */
  'template.export': [Programming & { machines: number[]; preload?: number; folder: string }, { files: number }];

  /** Divides the blocks among all machines, and then starts a run of each. It answers at once. */
  'budget.share': [InProject & { brams: number }, Sharing];
  /** The latest sharing since the service started, unless it was stopped. */
  'budget.status': [InProject, Sharing | null];
  'budget.stop': [InProject, Sharing | null];
}
