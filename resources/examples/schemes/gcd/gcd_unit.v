// The datapath around gcd.fsm. Hold start until loaded; result and divisions are valid with done.
module gcd_unit (
  input clk, rst, start,
  input [7:0] x, y,
  output loaded, done, overflow,
  output [7:0] result,
  output reg [3:0] divisions
);
  reg [7:0] a = 0, b = 0;
  wire subtract, swap, count;

  gcd control (
    .clk(clk), .rst(rst), .start(start), .b_zero(b == 0), .a_below_b(a < b),
    .load(loaded), .subtract(subtract), .swap(swap), .count(count), .done(done), .overflow(overflow)
  );

  always @(posedge clk) begin
    if (loaded) {a, b, divisions} <= {x, y, 4'd0};
    if (subtract) a <= a - b;
    if (swap) {a, b} <= {b, a};
    if (count) divisions <= divisions + 1'b1;
  end
  assign result = a;
endmodule
