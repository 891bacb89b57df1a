import { createService } from '../../../main/service/service.ts';

const service = await createService({ dataFolder: process.argv[2], jobs: 1 });
process.on('message', async ({ name, request }) => process.send(await service.call(name, request)));
process.on('disconnect', () => service.close());
