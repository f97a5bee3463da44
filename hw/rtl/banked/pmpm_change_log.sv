// A ring of the rows that commands have changed, each at most once for each command.
//
// A command's news are the entries since it last began: only they can make it change more. Its own
// entries are the rows to apply its requests to, or the responders to read out.

module pmpm_change_log #(
    parameter  int RowBits     = 18,
    parameter  int WordBits    = 10,
    parameter  int HistoryBits = 16,
    // Positions do not wrap within the commands that the history remembers.
    localparam int Bits        = RowBits + HistoryBits + 1
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                plan_i,    // the first clock of a command
    input logic                undo_i,    // with plan_i: the one before logged responders, not changes
    input logic                record_i,  // the last clock of a command of the program
    input logic                forget_i,  // no recorded position will be used again
    input logic [WordBits-1:0] word_i,

    input  logic               append_i,
    input  logic [RowBits-1:0] row_i,
    output logic               any_o,     // the present command has entries

    input  logic               stop_i,
    input  logic               scan_news_i,
    input  logic               scan_own_i,
    output logic               busy_o,
    output logic               overrun_o,    // some of the news has been overwritten
    output logic               news_o,       // row_o is valid, as one or the other
    output logic               own_o,
    output logic [RowBits-1:0] row_o,
    input  logic               ready_i
);
  // The ring has been written up to reach_q, which is beyond end_q after entries are undone.
  logic [Bits-1:0] first_q, end_q, reach_q, next_q, last_q, recorded;
  logic at_reach;

  assign at_reach = end_q == reach_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      first_q <= '0;
      end_q   <= '0;
      reach_q <= '0;
      any_o   <= 1'b0;
    end else if (plan_i) begin
      if (undo_i) end_q <= first_q;
      else first_q <= end_q;
      if (forget_i) reach_q <= undo_i ? first_q : end_q;
      any_o <= 1'b0;
    end else if (append_i) begin
      end_q <= end_q + 1'b1;
      if (at_reach) reach_q <= reach_q + 1'b1;
      any_o <= 1'b1;
    end
  end

  logic more_q, is_own_q, valid_q, reads, overwritten;

  assign reads = more_q && (!valid_q || ready_i);
  assign overwritten = !is_own_q && (reach_q - next_q) >> RowBits != '0;
  assign busy_o = more_q || valid_q;
  assign news_o = valid_q && !is_own_q && !overrun_o;
  assign own_o = valid_q && is_own_q;

  always_ff @(posedge clk_i) begin
    if (stop_i || scan_news_i || scan_own_i) begin
      more_q    <= rst_ni && (scan_news_i ? recorded != first_q : scan_own_i && any_o);
      is_own_q  <= scan_own_i;
      next_q    <= scan_news_i ? recorded : first_q;
      last_q    <= (scan_own_i ? end_q : first_q) - 1'b1;
      valid_q   <= 1'b0;
      overrun_o <= 1'b0;
    end else begin
      valid_q <= reads || (valid_q && !ready_i);
      if (reads) begin
        more_q    <= next_q != last_q;
        next_q    <= next_q + 1'b1;
        overrun_o <= overwritten;
      end
    end
  end

  pmpm_ram #(
      .Width(RowBits),
      .Words(1 << RowBits)
  ) u_ring (
      .clk_i,
      .write_i        (append_i),
      .write_address_i(end_q[RowBits-1:0]),
      .data_i         (row_i),
      .read_i         (reads),
      .read_address_i (next_q[RowBits-1:0]),
      .data_o         (row_o)
  );

  pmpm_ram #(
      .Width(Bits),
      .Words(1 << WordBits)
  ) u_positions (
      .clk_i,
      .write_i        (record_i),
      .write_address_i(word_i),
      .data_i         (first_q),
      .read_i         (plan_i),
      .read_address_i (word_i),
      .data_o         (recorded)
  );
endmodule
