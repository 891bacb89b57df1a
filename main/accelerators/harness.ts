/**
 * Clocks any unit with a byte port. It reads the lengths of a request and of its reply, as 32 bits each, and then the
 * request. It writes `P` now and then, and `R` before the reply, each followed by the exchange's cycles in 64 bits.
 * It ends with its input, or at the first report that no one reads, so it cannot outlive its host.
 */
export const HARNESS = `#include <chrono>
#include <cstdint>
#include <cstdio>
#include <vector>
#include "Vunit.h"

static bool readLength(size_t& length) {
  unsigned char bytes[4];
  if (fread(bytes, 1, 4, stdin) != 4) return false;
  length = bytes[0] | bytes[1] << 8 | bytes[2] << 16 | size_t(bytes[3]) << 24;
  return true;
}

static bool report(char tag, uint64_t cycles, const std::vector<unsigned char>& bytes) {
  putchar(tag);
  for (int shift = 0; shift < 64; shift += 8) putchar(cycles >> shift & 255);
  if (!bytes.empty()) fwrite(bytes.data(), 1, bytes.size(), stdout);
  return fflush(stdout) == 0;
}

int main() {
  Vunit& unit = *new Vunit;
  const auto clock = [&](int level) {
    unit.clk = level;
    unit.eval();
  };
  unit.rx_valid = unit.tx_ready = 0;
  unit.rst = 1;
  for (int edge = 0; edge < 6; edge++) clock(edge & 1);
  unit.rst = 0;

  for (size_t requestBytes, replyBytes; readLength(requestBytes) && readLength(replyBytes);) {
    std::vector<unsigned char> request(requestBytes), reply;
    if (requestBytes > 0 && fread(request.data(), 1, requestBytes, stdin) != requestBytes) return 1;
    auto reported = std::chrono::steady_clock::now();
    uint64_t cycles = 0;
    for (size_t sent = 0; sent < requestBytes || reply.size() < replyBytes;) {
      unit.rx_valid = sent < requestBytes;
      unit.rx_data = unit.rx_valid ? request[sent] : 0;
      unit.tx_ready = reply.size() < replyBytes;
      clock(0);
      if (unit.rx_valid && unit.rx_ready) sent++;
      if (unit.tx_valid && unit.tx_ready) reply.push_back(unit.tx_data);
      clock(1);
      if (++cycles % 1024 != 0) continue;
      const auto now = std::chrono::steady_clock::now();
      if (now - reported < std::chrono::milliseconds(50)) continue;
      reported = now;
      if (!report('P', cycles, {})) return 1;
    }
    if (!report('R', cycles, reply)) return 1;
  }
  return 0;
}
`;
