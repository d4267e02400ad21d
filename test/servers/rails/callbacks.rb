# Asks Action Controller which callbacks run, for random declarations on three classes, each the parent of the next.
# The tests need only the answers, not Ruby.
#
#   ruby callbacks.rb > callbacks.txt
#
# Each line is JSON: the calls, as [class, method, names, options], and then what ran for each class and action,
# or null where Rails raised. The callback "h" redirects.
require 'json'
require 'action_controller'

ACTIONS = %w[x y z].freeze
NAMES = %w[a b c h].freeze
random = Random.new(1)

base = Class.new(ActionController::Base) do
  (NAMES + ACTIONS).each do |name|
    define_method(name) do
      request.env['ran'] << name
      redirect_to '/' if name == 'h' || ACTIONS.include?(name)
    end
  end
end

150.times do
  classes = [base]
  3.times { classes << Class.new(classes.last) }
  classes.shift
  declared = []
  calls = Array.new(random.rand(3..7)) do |index|
    owner = random.rand < 0.8 ? [index / 2, 2].min : random.rand(3)
    skips = declared.any? && random.rand < 0.4
    names = (skips ? declared.uniq : NAMES + %w[a b c]).sample(random.rand < 0.75 ? 1 : 2, random: random).uniq
    declared.concat(names)
    options = %i[only except].select { random.rand < 0.35 }.to_h { [_1, ACTIONS.sample(random.rand(0..2), random: random)] }
    [owner, skips ? 'skipBeforeAction' : 'beforeAction', names, options]
  end
  ran = begin
    calls.each { |owner, method, names, options| classes[owner].send(method.underscore, *names.map(&:to_sym), options.dup) }
    classes.map do |controller|
      ACTIONS.map { |action| Rack::MockRequest.env_for('/', 'ran' => []).tap { controller.action(action).call(_1) }['ran'].join }
    end
  rescue ArgumentError
    nil
  end
  puts JSON.generate([calls, ran])
end
