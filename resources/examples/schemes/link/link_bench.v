// Receives 12 bytes. It refuses every third once, raises a fault in every fourth, and rebinds the framing in the
// middle of the fifth and the ninth: that frame keeps its framing, and the next has the new one.
module link_bench;
  reg clk = 0, rst = 1, request = 0, ack = 0, nak = 0, fault = 0, rebind = 0, checked = 0;
  reg [7:0] data = 0;
  wire loaded, sent, repair, wire_valid, wire_bit;
  integer cycles = 0, seed = 1, repairs = 0, number;

  link_unit unit (clk, rst, request, ack, nak, fault, rebind, checked, data, loaded, sent, repair, wire_valid, wire_bit);

  task tick;
    reg repaired;
    begin
      #5 repaired = repair === 1 && !rst;
      clk = 1;
      #5 clk = 0;
      rebind = 0;
      if (repaired) {fault, repairs} = {1'b0, repairs + 32'd1};
      cycles = cycles + 1;
      #1 if (cycles > 50000) $fatal(1, "no answer");
    end
  endtask

  task receive(input disturb, change);
    integer size, i, frame, expected;
    begin
      size = 10 + checked;
      expected = checked ? {1'b1, ^data, data, 1'b0} : {1'b1, data, 1'b0};
      frame = 0;
      for (i = 0; i < size; i = i + 1) begin
        tick;
        while (!wire_valid) tick;
        frame[i] = wire_bit;
        nak = 0;
        if (i == 3 && disturb) fault = 1;
        if (i == 5 && change) {rebind, checked} = {1'b1, !checked};
      end
      $display("frame %0d %0d %0d", data, size, frame);
      if (frame !== expected) $fatal(1, "expected %0d", expected);
    end
  endtask

  initial begin
    tick;
    rst = 0;
    for (number = 1; number <= 12; number = number + 1) begin
      seed = (seed * 75 + 74) % 65537;
      {request, data} = {1'b1, seed[7:0]};
      #1 while (!loaded) tick;
      tick;
      request = 0;
      receive(number % 4 == 0, number == 5 || number == 9);
      if (number % 3 == 0) begin
        nak = 1;
        receive(0, 0);
      end
      ack = 1;
      #1 while (!sent) begin
        tick;
        if (wire_valid) $fatal(1, "the frame is too long");
      end
      tick;
      ack = 0;
    end
    $display("repairs %0d", repairs);
    if (repairs != 3) $fatal(1, "expected 3");
    $display("cycles %0d", cycles);
    $finish;
  end
endmodule
