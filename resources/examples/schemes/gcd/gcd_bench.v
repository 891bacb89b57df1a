// Checks each result against a search through all divisors.
module gcd_bench;
  reg clk = 0, rst = 1, start = 0;
  reg [7:0] x = 0, y = 0;
  wire loaded, done, overflow;
  wire [7:0] result;
  wire [3:0] divisions;
  integer cycles = 0, seed = 1, round;

  gcd_unit unit (clk, rst, start, x, y, loaded, done, overflow, result, divisions);

  task tick;
    begin
      #5 clk = 1;
      #5 clk = 0;
      cycles = cycles + 1;
      if (overflow !== 0 || cycles > 50000) $fatal(1, "overflow, or no answer");
    end
  endtask

  task check(input [7:0] first, second);
    integer divisor, greatest;
    begin
      greatest = 0;
      for (divisor = 1; divisor <= first || divisor <= second; divisor = divisor + 1)
        if (first % divisor == 0 && second % divisor == 0) greatest = divisor;
      {start, x, y} = {1'b1, first, second};
      #1 while (!loaded) tick;
      tick;
      start = 0;
      #1 while (!done) tick;
      $display("gcd %0d %0d %0d %0d", first, second, result, divisions);
      if (result !== greatest) $fatal(1, "expected %0d", greatest);
    end
  endtask

  initial begin
    tick;
    rst = 0;
    check(144, 233);
    check(0, 0);
    check(0, 9);
    check(9, 0);
    check(255, 85);
    for (round = 0; round < 20; round = round + 1) begin
      seed = (seed * 75 + 74) % 65537;
      check(seed % 256, seed / 256 % 256);
    end
    $display("cycles %0d", cycles);
    $finish;
  end
endmodule
