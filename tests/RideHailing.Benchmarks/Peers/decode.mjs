// Decodes every message of an MCAP file with Foxglove's libraries, and prints how many there were.
import { open } from "node:fs/promises";
import rosmsg from "@foxglove/rosmsg";
import { MessageReader } from "@foxglove/rosmsg2-serialization";
import { McapIndexedReader } from "@mcap/core";
import { FileHandleReadable } from "@mcap/nodejs";
import { loadDecompressHandlers } from "@mcap/support";

const bag = await McapIndexedReader.Initialize({
  readable: new FileHandleReadable(await open(process.argv[2])),
  decompressHandlers: await loadDecompressHandlers(),
});
const readers = new Map();
for (const [id, channel] of bag.channelsById) {
  const schema = new TextDecoder().decode(bag.schemasById.get(channel.schemaId).data);
  readers.set(id, new MessageReader(rosmsg.parse(schema, { ros2: true })));
}

let messages = 0;
for await (const message of bag.readMessages()) {
  readers.get(message.channelId).readMessage(message.data);
  messages++;
}
console.log(messages);
