import { poll, type Model, type RunControl } from '../architecture.ts';
import { CYCLE_BITS } from '../byte-port.ts';
import { bytesFor, fieldReader, packed, setBit, type Field, type FieldReader } from '../bytes.ts';
import { passCycles, readClause, type Clause } from '../parts/clause-pipeline-bus.ts';
import { PipelineModel } from '../parts/clause-pipeline-model.ts';
import { COMMAND_BITS, COMMANDS, pagedFields, type PagedSize } from './protocol.ts';

/** Every clause in the pages is a module of one long pipeline here, and a pass goes through a page's stretch of it. */
export function pagedModel(size: PagedSize, control: RunControl): Model {
  const { layout, pages, pageClauses, pageLiterals } = size;
  const fields = pagedFields(size);
  const pipeline = new PipelineModel(layout, Array<Clause>(pages * pageClauses).fill([]));
  let log: { page: number; fired: number[] }[] = [];
  let earlierCycles = 0;

  const storeWord = (index: number, next: FieldReader): void => {
    pipeline.size = 0;
    for (let code = index << layout.laneBits; code < (index + 1) << layout.laneBits; code++) {
      if (next(1) === pipeline.isSet[code]) continue;
      if (pipeline.isSet[code]) pipeline.withdraw(code);
      else pipeline.give(code);
    }
  };

  const search = (pagesUsed: number, words: number): Field[] => {
    let [cycles, decisions, quiet] = [0, 0, 0];
    log = [];
    pipeline.size = 0;
    pipeline.fired = [];
    for (let page = 0, fresh = true; ;) {
      pipeline.pass(page * pageClauses, (page + 1) * pageClauses, fresh, false);
      cycles += (fresh ? pageClauses + 1 : 0) + passCycles(pageClauses, 1, words);
      if (pipeline.changed) log.push({ page, fired: pipeline.fired.splice(0) });
      if (pipeline.conflict) break;
      fresh = !pipeline.owed;
      if (fresh) page = (page + 1) % pagesUsed;
      quiet = pipeline.changed ? 0 : quiet + Number(fresh);
      if (quiet < pagesUsed) continue;
      const code = pipeline.nextDecision(words * layout.lanes);
      if (code < 0) break;
      pipeline.give(code);
      quiet = 0;
      if (++decisions % 256 === 0) poll(control, cycles, earlierCycles);
    }
    earlierCycles += cycles;
    return [
      [cycles, CYCLE_BITS],
      [Number(!pipeline.conflict), 1],
      [decisions, fields.count],
      [log.length, fields.count],
    ];
  };

  return (request) => {
    const next = fieldReader(request);
    const [command, address] = [COMMANDS[next(COMMAND_BITS)], next(fields.address)];
    const reply = new Uint8Array(bytesFor(fields.reply));
    if (command === 'clause') pipeline.load(address, readClause(next, pageLiterals, layout));
    else if (command === 'word') storeWord(address, next);
    else if (command === 'search') reply.set(packed(search(address + 1, next(layout.indexBits) + 1)));
    else {
      const { page, fired } = log[address];
      reply.set(packed([[page, fields.page]]));
      for (const module of fired) setBit(reply, fields.page + (module % pageClauses));
    }
    return reply;
  };
}
