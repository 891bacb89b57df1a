// Checks each sorted list against a count of its items.
module tree_sort_bench;
  reg clk = 0, rst = 1, valid = 0, is_last = 0;
  reg [7:0] data = 0;
  wire take, emit, done, overflow;
  wire [7:0] sorted;
  wire [3:0] copies;
  integer cycles = 0, seed = 1;
  integer tally [0:255];

  tree_sort_unit unit (clk, rst, valid, is_last, data, take, emit, done, overflow, sorted, copies);

  task tick;
    begin
      #5 clk = 1;
      #5 clk = 0;
      cycles = cycles + 1;
      if (overflow !== 0 || cycles > 50000) $fatal(1, "overflow, or no answer");
    end
  endtask

  // With a spread of 0 the items rise, which makes the deepest tree.
  task check(input integer size, spread);
    integer i, waiting, previous;
    begin
      for (i = 0; i < 256; i = i + 1) tally[i] = 0;
      for (i = 1; i <= size; i = i + 1) begin
        seed = (seed * 75 + 74) % 65537;
        data = spread == 0 ? i : seed % spread;
        {valid, is_last} = {1'b1, i == size};
        tally[data] = tally[data] + 1;
        $display("item %0d", data);
        #1 while (!take) tick;
        tick;
        valid = 0;
      end
      waiting = size;
      previous = -1;
      #1 while (!done) begin
        if (emit) begin
          $display("sorted %0d %0d", sorted, copies);
          if ($signed({1'b0, sorted}) <= previous || copies !== tally[sorted]) $fatal(1, "wrong item");
          previous = sorted;
          waiting = waiting - copies;
        end
        tick;
      end
      $display("done %0d", size);
      if (waiting != 0) $fatal(1, "items are missing");
    end
  endtask

  initial begin
    tick;
    rst = 0;
    check(15, 256);
    check(1, 256);
    check(15, 0);
    check(15, 6);
    check(12, 256);
    $display("cycles %0d", cycles);
    $finish;
  end
endmodule
