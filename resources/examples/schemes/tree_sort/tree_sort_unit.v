// The datapath around tree_sort.fsm, for up to 15 items. Hold an item until take.
// Each different item then comes out with emit, smallest first, with the number of its copies.
module tree_sort_unit (
  input clk, rst, valid, is_last,
  input [7:0] data,
  output take, emit, done, overflow,
  output [7:0] sorted,
  output [3:0] copies
);
  localparam LEFT = 1, RIGHT = 2, UP = 3;
  // Node 0 stands for an empty place, which hangs from the node `above`.
  reg [7:0] values [0:15];
  reg [3:0] counts [0:15], lefts [0:15], rights [0:15], parents [0:15];
  reg [3:0] node = 0, above = 0, fresh = 1;
  reg [7:0] item = 0;
  reg last = 0, went_right = 0;
  wire clear, create, again;
  wire [1:0] move;
  wire empty = node == 0;

  tree_sort control (
    .clk(clk), .rst(rst), .valid(valid), .last(last),
    .empty(empty), .less(!empty && item < sorted), .greater(!empty && item > sorted),
    .clear(clear), .take(take), .create(create), .again(again), .emit(emit), .done(done), .move(move),
    .overflow(overflow)
  );

  always @(posedge clk) begin
    if (clear) {node, above, fresh} <= {4'd0, 4'd0, 4'd1};
    if (take) {item, last} <= {data, is_last};
    if (again) counts[node] <= copies + 1'b1;
    if (create) begin
      values[fresh] <= item;
      counts[fresh] <= 1;
      parents[fresh] <= above;
      lefts[fresh] <= 0;
      rights[fresh] <= 0;
      if (went_right) rights[above] <= fresh;
      else lefts[above] <= fresh;
      node <= fresh;
      fresh <= fresh + 1'b1;
    end
    if (move == LEFT) {node, above, went_right} <= {lefts[node], node, 1'b0};
    if (move == RIGHT) {node, above, went_right} <= {rights[node], node, 1'b1};
    if (move == UP) node <= empty ? above : parents[node];
  end
  assign sorted = values[node];
  assign copies = counts[node];
endmodule
